/* Finds a scene's floors and rooms, and the places on them that have the best views. */
#ifndef HITHER_APP_WALK_PLACES_H
#define HITHER_APP_WALK_PLACES_H

#include "app/walk/site.h"

enum { MOST_PLACES = 8 };

typedef struct place {
    hi_vec3 eye, at;
} place;

/* The usual height of the rooms, or 0 if there are none. */
double places_room_height(const walk_site *site);
/* Places where a walker of that height fits, the best first and all well apart, each facing the
 * open space. Returns how many there are. */
size_t places_find(const walk_site *site, double height, bool indoors, place found[MOST_PLACES]);

#endif
