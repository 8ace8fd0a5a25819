hall: {x: 6.0, y: 4.0}
kitchen: {x: 1.6, y: 6.6, yaw: 1.57}
lounge: {x: 8.2, y: 6.0}
bedroom: {x: 2.9, y: 1.4, yaw: 3.14}
bathroom: {x: 6.4, y: 1.8}
study: {x: 10.2, y: 1.7}
dock: {x: 11.4, y: 4.0, yaw: 3.14}
