"""Results as text, HTML, explanations and pictures."""
