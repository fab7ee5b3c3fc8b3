// What a table can compare its medians with. `among` picks the rows; the fastest of them is the reference.

export const TO_FASTEST_MANAGER = { title: 'the fastest manager', among: ({ manager }) => manager };

export const to = ({ name }) => ({ title: name, among: (row) => row.name === name });
