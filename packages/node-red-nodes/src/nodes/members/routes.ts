import { errorOf, type Label, MEMBER_SERVICES, type Member, type MemberService } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { userPath } from "../../framework/user-file.js";
import { groupsWithoutRule, readBoth, readTable } from "./reading.js";

const SERVICES = Object.keys(MEMBER_SERVICES) as MemberService[];

/** A members node as it is in the editor. With no `table`, the editor has not loaded it, and the deployed one counts. */
export interface Draft {
  id: string;
  file?: string;
  table?: string;
}

/** It says which addresses a member has, and not what they are. */
export interface Preview {
  members: { name: string; groups: string[]; services: MemberService[] }[];
  problems: Label[];
}

export function readDraft(RED: NodeAPI, { id, file, table }: Draft): ReturnType<typeof readBoth> {
  const deployed = RED.nodes.getCredentials(String(id)) as { table?: string } | undefined;
  return readBoth(file ? userPath(RED, String(file).trim()) : "", String(table ?? deployed?.table ?? ""));
}

function asText(members: readonly Member[]): string {
  const quoted = (cell = ""): string => (/[";]|^#/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const rows = members.map((member) => [
    member.name,
    member.groups.join(", "),
    ...SERVICES.map((each) => member[each]),
  ]);
  return [["name", "groups", ...SERVICES], ...rows].map((cells) => cells.map(quoted).join(";")).join("\n");
}

/** They work on what is in the dialog, so that it needs no deploy. */
export function addRoutes(route: Route, RED: NodeAPI): void {
  route("post", "members/preview", async ({ body = {} }): Promise<Preview> => {
    const { members, problems } = await readDraft(RED, Object(body.draft));
    return {
      members: members.map((member) => ({
        name: member.name,
        groups: member.groups,
        services: SERVICES.filter((each) => member[each]),
      })),
      problems: [...problems, ...(Array.isArray(body.rules) ? groupsWithoutRule(members, body.rules.map(String)) : [])],
    };
  });
  route("post", "members/upload", async ({ body = {} }) => {
    const { members, problems } = await readTable({ en: "The file", de: "Die Datei" }, () =>
      Buffer.from(String(body.bytes), "base64"),
    );
    if (!members) throw errorOf(problems[0]);
    return { table: asText(members), problems };
  });
}
