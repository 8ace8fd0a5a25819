uint8[16] data
