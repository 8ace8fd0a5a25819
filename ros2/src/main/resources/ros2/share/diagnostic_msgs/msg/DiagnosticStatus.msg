byte level
string name
string message
string hardware_id
KeyValue[] values
