"""The outputs of the steps of a review, as its last step reads them."""
