from flowshop.instances.paper import paper_example, random_shop
from flowshop.methods.enumeration import all_sequences, approximation_ratios
from flowshop.methods.ranking import johnson, rank_sum, ratio_sort
from flowshop.model.errors import ShopError
from flowshop.model.schedule import Schedule
from flowshop.model.shop import Shop

__all__ = [
    "Schedule",
    "Shop",
    "ShopError",
    "all_sequences",
    "approximation_ratios",
    "johnson",
    "paper_example",
    "random_shop",
    "rank_sum",
    "ratio_sort",
]
