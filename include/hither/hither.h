/* Hither: a software renderer whose frames are the same on every CPU. Start with base.h. */
#ifndef HITHER_HITHER_H
#define HITHER_HITHER_H

#include <hither/base.h>
#include <hither/clip.h>
#include <hither/edit.h>
#include <hither/light.h>
#include <hither/math.h>
#include <hither/pose.h>
#include <hither/ray.h>
#include <hither/render.h>
#include <hither/scene.h>
#include <hither/surface.h>
#include <hither/view.h>

#endif
