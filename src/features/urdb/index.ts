export { UrdbQuestion, writeUrdb } from './write-urdb';
