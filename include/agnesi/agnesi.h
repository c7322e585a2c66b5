/* All of the library. */
#ifndef AGNESI_AGNESI_H
#define AGNESI_AGNESI_H

#include "areas.h"
#include "census.h"
#include "core.h"
#include "degeneracies.h"
#include "edit.h"
#include "exact.h"
#include "geometry.h"
#include "inspect.h"
#include "kernel.h"
#include "locate.h"
#include "map.h"
#include "partition.h"
#include "perturb.h"
#include "projective.h"
#include "query.h"
#include "read.h"
#include "region.h"
#include "sample.h"
#include "scene.h"
#include "sink.h"
#include "store.h"
#include "sweep.h"
#include "write.h"

#endif
