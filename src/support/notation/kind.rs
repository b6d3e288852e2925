//! The kinds of RON file.

use crate::support::problem::Problem;

/// What messages need to know about a kind of file.
#[derive(Clone, Copy, Debug)]
pub struct FileKind {
    /// What messages call the file, such as "scene".
    pub noun: &'static str,
    /// The least that such a file can say.
    pub smallest: &'static str,
    /// The newest format that this release reads.
    pub version: u32,
}

impl FileKind {
    pub(super) fn smallest_hint(&self) -> String {
        format!("the smallest {} is `{}`", self.noun, self.smallest)
    }

    pub fn check_version(&self, version: u64) -> Result<(), Problem> {
        let (noun, newest) = (self.noun, self.version);
        if version == 0 {
            Err(Problem::new("there is no format version 0")
                .hint(format!("write `version: {newest}`")))
        } else if version > newest.into() {
            let message = format!(
                "the {noun} has format version {version}, newer than the {newest} this lanesort reads"
            );
            Err(Problem::new(message).hint("install a newer lanesort to open it"))
        } else {
            Ok(())
        }
    }
}
