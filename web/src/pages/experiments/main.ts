import "./main.css";
import { byId } from "../../lib/dom";
import { toastFailures } from "../../lib/toast";
import { showExperiment } from "./experiment";
import { showOverview } from "./overview";

toastFailures();
const main = byId("experiments");
const id = main.dataset.experiment;
await (id ? showExperiment(main, id) : showOverview(main));
