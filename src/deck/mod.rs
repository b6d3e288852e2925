//! Slides in; HTML, PPTX or PDF out.
