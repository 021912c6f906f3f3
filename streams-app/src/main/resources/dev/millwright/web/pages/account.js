// Who is signed in, where there are accounts. The server enforces the roles; this only spares people a refusal.
import { el, show } from "./dom.js";

let account;

export function setAccount(current) {
  account = current;
  document.body.classList.toggle("viewer", account?.role === "viewer");
  show(document.getElementById("account"), account && [account.name, el("span.wide", `\u00a0· ${account.role}`)]);
}

export const isSignedIn = () => Boolean(account);
