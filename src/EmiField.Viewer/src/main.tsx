import "./shell/theme";
import { render } from "preact";
import { App } from "./App";
import { armSiren } from "./health/siren";
import { stayConnected } from "./link/connection";
import { mapConsole } from "./map/console";
import { keepScreenAwake } from "./shell/wakeLock";

Object.assign(window, { emifield: mapConsole });
render(<App />, document.body);
armSiren();
keepScreenAwake();
void stayConnected();
