export { ownProfileEditor as editor } from "../frame-profile/editor.js";
