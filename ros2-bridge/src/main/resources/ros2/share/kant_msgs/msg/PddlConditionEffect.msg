string time
bool is_negative
PddlPredicate predicate
PddlObject[] objects
