"""What users call: `render`, `parse`, `load`, and what they return."""
