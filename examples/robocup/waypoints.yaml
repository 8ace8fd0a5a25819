entrance: {x: 11.4, y: 4.0, yaw: 3.14}
kitchen: {x: 1.6, y: 6.6, yaw: 1.57}
table: {x: 3.6, y: 6.6}
cabinet: {x: 0.9, y: 5.2}
living_room: {x: 8.2, y: 6.0}
armchair: {x: 7.0, y: 6.0}
bedroom: {x: 2.9, y: 1.4, yaw: 3.14}
study: {x: 10.2, y: 1.7}
