"""What users get back: objects, frames, text, HTML and plots."""
