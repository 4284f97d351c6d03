"""Methods from Zdravotní technika a vzduchotechnika 2 (1959), no. 5."""
