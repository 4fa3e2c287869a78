import { confirmDelete } from "../../lib/dialog";
import { h } from "../../lib/dom";
import { capital, count, figure } from "../../lib/format";
import { type Experiment, experimentApi } from "./api";

export const statusBadge = ({ status }: Experiment) =>
  h("span", { class: `badge ${status === "done" ? "good" : ""}` }, capital(status));

export const runsDone = ({ done, total }: Experiment) =>
  (done < total ? `${figure(done)} of ` : "") + count(total, "run");

export function askToDelete({ id, name }: Experiment, afterwards: () => unknown): void {
  confirmDelete(
    "Delete this experiment?",
    `The results of “${name}” are deleted for good. Its graphs stay.`,
    async () => {
      await experimentApi(id).remove();
      await afterwards();
    },
  );
}
