// Takes an unfinished job of version 1 to the latest version.
//
// In version 1, a concept lies in the slice of the first chosen element that it introduces. The search has
// another owner rule, so a slice that is finished by the one rule may lack concepts by the other, and only a
// search of that slice would tell which. The job therefore begins again. Until it is complete, its old files
// wait in a subfolder, which is itself a job of version 1.
//
// The logs are moved first, and job.json is replaced last. A kill in between leaves a job of version 1 that
// has lost some logs, and the next run goes on with the move. So no folder ever holds slices of both rules.
#pragma once

#include "jobs/checkpoint/folder.hpp"

namespace polyad {

/// Whether the job cannot take more work as it is. The owner rule is of no concern to a job of concepts,
/// which has no slices, or to a job in shards, which inherits none.
inline bool needs_migration(const Manifest& manifest) {
  return manifest.version == 1 && manifest.target == Target::introducers && manifest.inherits_slices();
}

/// The subfolder in which the files of version 1 wait.
inline JobFolder backup_of(const JobFolder& folder) { return JobFolder(folder.path() / "before-migration"); }

/// Leaves the folder with this manifest and no logs. The caller holds the job's lock.
void migrate(const JobFolder& folder, const Manifest& latest);

/// Removes the job's files from the subfolder, if there is one. The job has to be complete, and on the disk.
void remove_backup(const JobFolder& folder);

}  // namespace polyad
