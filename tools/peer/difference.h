/* How far two pictures of one size are apart, in red, green and blue. Pixels are 0xAARRGGBB. */
#ifndef HITHER_PEER_DIFFERENCE_H
#define HITHER_PEER_DIFFERENCE_H

#include <stddef.h>
#include <stdint.h>

/* In decibels; infinite if the pictures are equal. */
double difference_psnr(const uint32_t *one, const uint32_t *other, size_t pixel_count);

/* The two pixels' difference, made bright enough to see. */
uint32_t difference_color(uint32_t one, uint32_t other);

#endif
