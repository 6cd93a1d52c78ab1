package consumer

// Empty queues do not mean that a campaign is done. A message may have been set
// aside, or lost with a broker's power or disk. If every case has been submitted,
// no task is left, every report is read, and cases are still missing, then the
// collector starts a new round, in which the producer submits those cases again.

import "context"

type mending struct {
	round, futile int
	doneBefore    int64 // the cases decided when the round began, or -1 if not known
	dry           int   // the looks in a row that found the job dry
}

// dryLooks guards against a cluster whose counts lag for a moment.
const dryLooks = 3

func (s *Session) mendIfDry(ctx context.Context) error {
	dry, err := s.isDry(ctx)
	if s.dry++; !dry {
		s.dry = 0
	}
	if err != nil || s.dry < dryLooks {
		return err
	}
	if s.futile++; s.done != s.doneBefore {
		s.futile = 0
	}
	s.round, s.doneBefore, s.dry = s.round+1, s.done, 0
	s.job.Log.Warn("the queues are empty with cases missing; asking for those again, which for a case file may need \"blowup submit\"", "missing", s.job.Campaign.Total-s.done, "round", s.round)
	clear(s.open)
	if err := s.commitAndRelease(ctx); err != nil {
		return err
	}
	return s.post(ctx)
}

func (s *Session) isDry(ctx context.Context) (bool, error) {
	cursor, err := s.job.Cursor(ctx)
	if err != nil || cursor.Round != s.round || cursor.Next < s.job.Campaign.Total {
		return false, err
	}
	load, err := s.job.Load(ctx)
	return err == nil && load.Idle && load.Reports <= s.seen, err
}
