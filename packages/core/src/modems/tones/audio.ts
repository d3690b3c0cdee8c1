/** The latest audio of a channel. A protocol makes it and hands it to trackers and inspectors, and reads none of it. */
export { SteppedHistory as ToneAudio } from "../../dsp/sample-history.js";
