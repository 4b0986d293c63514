// Some tests run the built command and server, so a watch must build them again.
import { execFileSync } from 'node:child_process';

export default function setup(project) {
  project.onTestsRerun(() =>
    execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' }),
  );
}
