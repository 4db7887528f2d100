decide=planner=soukoban=files=growth=None
