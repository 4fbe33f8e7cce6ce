"""For whoever runs the course: homework, copies of the notebooks, the book and the slides."""
