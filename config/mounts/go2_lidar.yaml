# Where a Go2's built-in lidar sits, as static_transform_publisher takes it. Metres, and a quaternion.
# Two owners measured this on one robot each. It is turned by 123° from the `radar` of Unitree's URDF.
# A third, with a robot of 2024, uses the URDF's rotation: qx 0.0, qy 0.99134, qz 0.0, qw 0.13132.
frame-id: base_link
child-frame-id: utlidar_lidar
x: 0.28216
y: 0.0
z: 0.0
qx: -0.87131
qy: 0.47308
qz: -0.11462
qw: 0.06223
