//! The messages of the layer and the loader.

use std::mem;
use std::sync::{Arc, Mutex};
use vulkan_rust::{DebugCallback, DebugMessage};

/// Keeps the messages that its callback receives.
pub struct Log {
    pub callback: DebugCallback,
    messages: Arc<Mutex<Vec<DebugMessage>>>,
}

impl Default for Log {
    fn default() -> Self {
        let messages = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&messages);
        let callback =
            DebugCallback::new(move |message| kept.lock().unwrap().push(message.clone()));
        Self { callback, messages }
    }
}

impl Log {
    pub fn take(&self) -> Vec<DebugMessage> {
        mem::take(&mut self.messages.lock().unwrap())
    }

    /// Takes the only message, whose id must contain `id`.
    #[track_caller]
    pub fn expect(&self, id: &str) -> DebugMessage {
        match &self.take()[..] {
            [only] if only.id_name.as_ref().is_some_and(|name| name.contains(id)) => only.clone(),
            others => panic!("expected one message with the id {id}, and got {others:#?}"),
        }
    }

    #[track_caller]
    pub fn assert_empty(&self, context: &str) {
        let messages: Vec<_> = self.take().iter().map(ToString::to_string).collect();
        assert!(messages.is_empty(), "{context}:\n{}", messages.join("\n"));
    }
}
