"""What a cell shows: scripts, diagrams and audio."""
