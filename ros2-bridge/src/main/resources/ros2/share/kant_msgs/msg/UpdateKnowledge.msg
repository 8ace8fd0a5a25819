uint8 SAVE=0
uint8 DELETE=1
uint8 update_type
