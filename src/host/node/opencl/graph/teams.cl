// A team is 2^shift neighbouring work-items, its lanes, that share one list. Teams need no barrier and no subgroups.

typedef struct {
  size_t list;
  int lane;
  int lanes;
} Team;

Team teamOf(int shift) {
  const size_t id = get_global_id(0);
  const Team team = {id >> shift, (int)(id & ((1 << shift) - 1)), 1 << shift};
  return team;
}

// Runs over this lane's places in a list. Neighbouring lanes read neighbouring words.
#define FOR_SHARE(at, start, list, team) \
  for (int at = (start)[list] + (team).lane, end = (start)[(list) + 1]; at < end; at += (team).lanes)

Team alone(void) {
  const Team team = {get_global_id(0), 0, 1};
  return team;
}
