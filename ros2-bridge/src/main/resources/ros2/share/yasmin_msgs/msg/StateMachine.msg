State[] states
