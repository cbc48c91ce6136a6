"""What an answer rests on: facts as data, and one place that words them."""
