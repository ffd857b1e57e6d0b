//! An X server for one test, so that no other window covers its own or takes its keys.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

/// Its drop ends the server. So does the end of its last client, in case the test is killed: keep a
/// connection open to run several programs in turn.
pub struct Xvfb {
    /// The value for `DISPLAY`.
    pub name: String,
    server: Child,
}

impl Xvfb {
    pub fn start() -> Self {
        let arguments =
            "-displayfd 1 -screen 0 1024x768x24 -nolisten tcp -terminate -extension GLX";
        let mut server = Command::new("Xvfb")
            .args(arguments.split(' '))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("this test needs Xvfb, which scripts/test installs");
        let number = BufReader::new(server.stdout.as_mut().unwrap()).lines().next();
        Self { name: format!(":{}", number.expect("Xvfb did not start").unwrap()), server }
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // Asked politely, it removes its socket.
        let _ = Command::new("kill").arg(self.server.id().to_string()).status();
        let _ = self.server.wait();
    }
}
