//! The messages of the layer and the loader.

use crate::driver::driver;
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

    /// Drops the messages with this text, in which a driver reports a failure that was provoked.
    pub fn forgive(&self, text: &str) {
        self.messages.lock().unwrap().retain(|it| !it.message.contains(text));
    }

    /// Takes the only message, whose id must contain `id`. A driver that forgives some messages allows
    /// others too: each release of the layer has its own number of things to say about one mistake.
    #[track_caller]
    pub fn expect(&self, id: &str) -> DebugMessage {
        let all = self.take();
        match all.iter().find(|it| it.id_name.as_ref().is_some_and(|name| name.contains(id))) {
            Some(found) if all.len() == 1 || forgiver().is_some() => found.clone(),
            _ => panic!("expected one message with the id {id}, and got {all:#?}"),
        }
    }

    #[track_caller]
    pub fn assert_empty(&self, context: &str) {
        let mut faults = self.take();
        faults.retain(|message| !forgiver().is_some_and(|forgives| forgives(message)));
        let faults = Vec::from_iter(faults.iter().map(ToString::to_string));
        assert!(faults.is_empty(), "{context}:\n{}", faults.join("\n"));
    }
}

fn forgiver() -> Option<fn(&DebugMessage) -> bool> {
    driver()?.forgives
}
