import { createRequire } from 'node:module';
import { QUESTIONS } from '../../features/questions';
import { neededCommands } from './commands';

// The build makes two bundles of `main.ts`. A question starts sooner from the one that leaves the other commands out.
const isQuestion = neededCommands(process.argv.slice(2)).every(({ name }) => name in QUESTIONS);
createRequire(__filename)(isQuestion ? './questions.js' : './commands.js');
