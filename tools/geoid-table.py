"""Writes packages/formats/src/geoid/egm96.ts from PROJ's egm96_15.gtx, which Debian has in proj-data. Needs numpy.

Each height is predicted from twelve that come before it, and only the difference is kept. The weights were fitted
by least squares. packages/formats/src/geoid/decode.ts undoes this.
"""
import base64
import sys
import zlib
from pathlib import Path

import numpy as np

COLUMNS, ROWS, STEP = 1440, 721, 0.02
# Rows up, columns to the left, and the weight in 64ths.
NEIGHBOURS = [(0, 1, 120), (0, 2, -77), (0, 3, 17), (1, -2, -6), (1, -1, 59), (1, 0, -43), (1, 1, -14), (1, 2, 14),
              (2, -1, -27), (2, 0, 27), (2, 1, -8), (3, 0, 2)]

source = sys.argv[1] if len(sys.argv) > 1 else "/usr/share/proj/egm96_15.gtx"
metres = np.fromfile(source, ">f4", offset=40).reshape(ROWS, COLUMNS)[::-1]
steps = np.round(metres.ravel() / STEP).astype(int)
lead = 3 * COLUMNS
padded = np.concatenate([np.full(lead, steps[0]), steps])
weighted = sum(weight * np.roll(padded, up * COLUMNS + left) for up, left, weight in NEIGHBOURS)
differences = steps - ((weighted[lead:] + 32) >> 6)
large = [[int(i), int(differences[i])] for i in np.flatnonzero(abs(differences) > 127)]

# The differences are noise, in which looking for repeats only costs bits.
packer = zlib.compressobj(9, wbits=-15, strategy=zlib.Z_HUFFMAN_ONLY)
packed = packer.compress(differences.astype("i1").tobytes()) + packer.flush()
Path(__file__).parent.parent.joinpath("packages/formats/src/geoid/egm96.ts").write_text(f"""\
// Written by tools/geoid-table.py from the EGM96 geoid of NGA and NASA. Do not edit.

/** Metres in one step of height. */
export const STEP = {STEP};
/** Steps, at the North Pole. */
export const FIRST = {steps[0]};
/** Samples back, and the weight in 64ths, of each one that a height is predicted from. */
// prettier-ignore
export const NEIGHBOURS = {[[up * COLUMNS + left, weight] for up, left, weight in NEIGHBOURS]};
/** The index and the value of each difference that a byte cannot hold. They lie where the rows wrap. */
// prettier-ignore
export const LARGE = {large};
/** A signed byte for each sample, from the north-west, deflated. */
export const DIFFERENCES: string =
  '{base64.b64encode(packed).decode()}';
""")
