"""The kernel's side of state and calls. See docs/state.md."""
