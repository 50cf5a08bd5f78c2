import { columnAt } from '../../../src/perception/map/grid.js';
import { FIELDS, layerOf, Voxels } from '../../../src/perception/map/voxels.js';
import { seeded } from '../../support/random.js';

test('each voxel is found where it was opened, whichever others come and go', () => {
  const { between, integer } = seeded(1), voxels = new Voxels();
  const placeOf = ([x, y, z]) => voxels.find(columnAt(x, y), layerOf(z));
  const returnAt = (at) => [FIELDS.X, FIELDS.Y, FIELDS.Z].map((field) => voxels.data[at + field]);
  const kept = [];
  for (let step = 0; step < 600; step++) {
    const point = [between(-1, 1), between(-1, 1), between(-1, 1)];
    if (placeOf(point) >= 0) continue;
    voxels.open(...point, 0);
    kept.push(point);
    if (step % 3 > 0) continue;
    const [gone] = kept.splice(integer(kept.length), 1);
    voxels.remove(placeOf(gone));
    expect(placeOf(gone)).toBe(-1);
  }
  expect(kept.map((point) => returnAt(placeOf(point)))).toEqual(kept);
});
