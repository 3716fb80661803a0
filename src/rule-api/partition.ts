import { remembered } from "../files/remembered.js";

/** Things in groups, where joining two things joins their groups. */
export class Partition<T> {
  readonly #groups = new Map<T, T[]>();

  join(one: T, other: T): void {
    const [first, second] = [this.groupOf(one), this.groupOf(other)];
    if (first === second) return;
    const [larger, smaller] = first.length >= second.length ? [first, second] : [second, first];
    for (const member of smaller) {
      larger.push(member);
      this.#groups.set(member, larger);
    }
  }

  parts(): T[][] {
    return [...new Set(this.#groups.values())];
  }

  groupOf(member: T): T[] {
    return remembered(this.#groups, member, () => [member]);
  }
}
