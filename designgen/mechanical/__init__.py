"""What every family builds from: choosing, checking and placing the shared parts."""
