// What `npm start` shows once the build is done.
import { spawnSync } from 'node:child_process';

for (const example of ['examples/campus-78/2016.2.pahd', 'examples/small/2026.1.pahd']) {
  console.log(`\n$ pahd solve ${example}    (simulated data)\n`);
  const { status } = spawnSync(process.execPath, ['dist/cli.cjs', 'solve', example], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(1);
}

console.log(`
The extension is built: pahd.vsix. To install it, run

  code --install-extension pahd.vsix

or choose "Extensions: Install from VSIX…" in VS Code's command palette.
Then open examples/small/2026.1.pahd and run "PAHD: Solve timetable".`);
