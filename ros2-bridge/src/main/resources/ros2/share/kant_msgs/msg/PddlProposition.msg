bool is_goal
PddlPredicate predicate
PddlObject[] objects
