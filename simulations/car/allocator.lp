% The allocator that comes with Chalkspace. It decides which activity gets which capability.
#include <allocator>.
