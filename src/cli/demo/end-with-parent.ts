// Loaded into the demo's node before its own code, so that it cannot outlive a demo that was killed.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
// The channel alone must not keep a node alive that has failed.
process.channel?.unref();
