string outcome
string state
