//! Encoding on its own thread, beside the drawing.

use std::{
    sync::mpsc::{self, Receiver, SyncSender},
    thread::{self, JoinHandle},
};

use super::sink::Sink;
use crate::support::problem::Problem;

/// Frames that may wait for the encoder, which bounds the memory of a clip of any length.
const QUEUE: usize = 3;

/// A sink at work on another thread.
pub struct Pipeline {
    /// `None` in the queue stands for the frame before, once more.
    queue: Option<SyncSender<Option<Vec<u8>>>>,
    spare: Receiver<Vec<u8>>,
    worker: Option<JoinHandle<Result<Box<dyn Sink>, Problem>>>,
}

impl Pipeline {
    pub fn start(mut sink: Box<dyn Sink>) -> Self {
        let (queue, frames) = mpsc::sync_channel::<Option<Vec<u8>>>(QUEUE);
        let (used, spare) = mpsc::channel();
        let worker = thread::spawn(move || {
            let mut current = Vec::new();
            for frame in frames {
                let changed = frame.is_some();
                if let Some(pixels) = frame {
                    _ = used.send(std::mem::replace(&mut current, pixels));
                }
                sink.write(&current, changed)?;
            }
            Ok(sink)
        });
        Self {
            queue: Some(queue),
            spare,
            worker: Some(worker),
        }
    }

    /// A buffer to draw the next frame in, of any length and content.
    pub fn buffer(&self) -> Vec<u8> {
        self.spare.try_recv().unwrap_or_default()
    }

    /// Queues new pixels, or with `None` the last ones again.
    pub fn push(&mut self, frame: Option<Vec<u8>>) -> Result<(), Problem> {
        let queue = self.queue.as_ref();
        let sent = queue.is_some_and(|queue| queue.send(frame).is_ok());
        if sent { Ok(()) } else { self.drain().map(drop) }
    }

    pub fn finish(mut self) -> Result<(), Problem> {
        self.drain()?.finish()
    }

    fn drain(&mut self) -> Result<Box<dyn Sink>, Problem> {
        self.queue = None;
        let outcome = self.worker.take().and_then(|worker| worker.join().ok());
        outcome.unwrap_or_else(|| Err(Problem::new("the encoder stopped unexpectedly")))
    }
}

impl Drop for Pipeline {
    /// Waits for the sink, so that its temporary file is gone before the process ends.
    fn drop(&mut self) {
        _ = self.drain();
    }
}
