duration: 2
robot: {model: a1, pushes: [{at: 0.5, duration: 0.1, fx: 20, fy: 40}]}
driver: {type: commands, commands: [{at: 0, v: 0.4}, {at: 1, v: 0.2, omega: 0.5}]}
obstacles: [{x: 1, y: 3, radius: 0.3}]
