import { mount } from '../../components/mount.ts';
import { say } from '../../components/say.ts';
import { incidentOf } from '../../protocol/recovery.ts';
import { RecoveryPage } from './recovery-page.tsx';
import '../../assets/styles/warning.css';
import './recovery.css';

mount(<RecoveryPage {...incidentOf(location.href)} />, say('recovery_link'));
