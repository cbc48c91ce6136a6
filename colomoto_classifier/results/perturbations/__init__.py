"""What users get from `Classifier.forcing` and `screen`."""
