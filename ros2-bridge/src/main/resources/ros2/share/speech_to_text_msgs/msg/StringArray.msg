string[] strings
