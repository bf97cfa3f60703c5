#include "io/model/mesh/influence.h"

influence_outcome influence_add(model_influence *influence, double joint, double weight)
{
    if (!(weight > 0 && weight < MODEL_MAX_COORDINATE && joint >= 0 && joint <= UINT16_MAX)) {
        return weight == 0 ? INFLUENCE_KEPT : INFLUENCE_UNSOUND;
    }
    size_t lightest = 0;
    for (size_t i = 1; i < MODEL_INFLUENCES; i++) {
        lightest = influence->weights[i] < influence->weights[lightest] ? i : lightest;
    }
    const bool has_room = influence->weights[lightest] == 0;
    if (weight > influence->weights[lightest]) {
        influence->joints[lightest] = (uint16_t)joint;
        influence->weights[lightest] = (float)weight;
    }
    return has_room ? INFLUENCE_KEPT : INFLUENCE_CROWDED;
}

bool influence_normalize(model_influence *influence)
{
    double sum = 0;
    for (size_t k = 0; k < MODEL_INFLUENCES; k++) {
        sum += influence->weights[k];
    }
    for (size_t k = 0; sum > 0 && k < MODEL_INFLUENCES; k++) {
        influence->weights[k] = (float)(influence->weights[k] / sum);
    }
    return sum > 0;
}
