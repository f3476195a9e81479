"""What a vessel stands on and is lifted by: saddles, lugs, legs, a skirt and lifting lugs."""
